# List segments with at least one cell, as in the paper.
pred ls(x, y) := x -> y | exists z. x -> z * ls(z, y)

check append: ls(x, y) * ls(y, z) |- ls(x, z)                  expect valid
check last: ls(x, y) |- x -> y | exists z. ls(x, z) * z -> y   expect valid
check rotate: ls(x, x) & down(y) |- ls(y, y)                   expect valid
check short: ls(x, y) |- x -> y                                expect invalid
sat shared: ls(x, y) * ls(x, nil)                              expect unsat
