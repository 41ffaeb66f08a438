# version-1.json is this file's certificate in format version 1. Neither changes: every later cslid must verify the pair.
pred ls(x, y) := x -> y | exists z. x -> z * ls(z, y)
pred tree(x) := x = nil | exists l r. x -> node(l, r) * tree(l) * tree(r)

check append: ls(x, y) * ls(y, z) |- ls(x, z)                 expect valid
check rotate: ls(x, x) & down(y) |- ls(y, y)                  expect valid
check fold: x -> node(l, nil) * tree(l) |- tree(x)            expect valid
check longer: ls(x, y) |- x -> y                              expect invalid
sat grown: x != nil & tree(x)                                 expect sat
sat clash: ls(x, y) * ls(x, nil)                              expect unsat
