# version-2.json is this file's certificate in format version 2. Neither changes: every later cslid must verify the pair.
pred row(x, y, n) := x = y & n = 0 | exists z. x -> z * row(z, y, n - 1)
pred tall(t, h) := t = nil & h = 0 | exists l r a b. t -> fork(l, r) * tall(l, a) * tall(r, b) & h = max(a, b) + 1

check join: row(x, y, m) * row(y, z, n) |- row(x, z, m + n)              expect valid
check height: tall(t, h) |- h >= 0 & true                                expect valid
check short: row(x, nil, n) |- n < 2 & true                              expect invalid
sat two: tall(t, 2)                                                      expect sat
sat negative: row(x, y, n) & n < 0                                       expect unsat
frame first: n > 0 & row(x, nil, n) * tall(t, h) |- exists y. x -> y     expect valid
frame none: row(x, nil, n) |- exists y. x -> y                           expect invalid
