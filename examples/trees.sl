# Binary trees, trees with one hole, and trees whose leaves are linked from left to right.
pred tree(x) := x = nil | exists l r. x -> node(l, r) * tree(l) * tree(r)
pred context(x, y) := x = y
                    | exists l r. x -> node(l, r) * context(l, y) * tree(r)
                    | exists l r. x -> node(l, r) * tree(l) * context(r, y)
pred linked(x, first, next) := x = first & x -> leaf(next)
                             | exists l r m. x -> node(l, r) * linked(l, first, m) * linked(r, m, next)

check fill: context(x, y) * tree(y) |- tree(x)                                           expect valid
check unfilled: context(x, y) |- tree(x)                                                 expect invalid
check leftmost: linked(x, a, n) |- x = a & x -> leaf(n) | x != a & linked(x, a, n)       expect valid
check crossed: x -> node(l, r) * linked(l, m, n) * linked(r, a, m) |- linked(x, a, n)    expect invalid
