# List segments with a length, and sorted ones whose keys lie from lo to hi.
pred list(x, y, n) := x = y & n = 0 | exists z k. x -> node(z, k) * list(z, y, n - 1)
pred sorted(x, y, lo, hi) := x = y & lo <= hi | exists z k. lo <= k & x -> node(z, k) * sorted(z, y, k, hi)

check append: list(x, y, m) * list(y, z, n) |- list(x, z, m + n)                             expect valid
check cut: list(x, nil, 1000000) |- exists y. list(x, y, 400000) * list(y, nil, 600000)      expect valid
check one-short: list(x, y, n) * y -> node(z, k) |- list(x, z, n)                            expect invalid
check join: b <= c & sorted(x, y, a, b) * sorted(y, z, c, d) |- sorted(x, z, a, d)           expect valid
check careless-join: sorted(x, y, a, b) * sorted(y, z, c, d) |- sorted(x, z, a, d)           expect invalid
sat negative: n < 0 & list(x, y, n)                                                          expect unsat
