# What a verifier asks at a load, a store or a call: does the heap contain this, and what is left?
pred ls(x, y) := x = y | exists z. x -> next(z) * ls(z, y)
pred tree(t) := t = nil | exists l r. t -> node(l, r) * tree(l) * tree(r)
pred list(x, n) := x = nil & n = 0 | exists y. x -> next(y) * list(y, n - 1)

check contains: ls(x, y) * ls(y, nil) * tree(t) |- ls(x, nil) * true            expect valid
check fact: x -> next(y) * y -> next(z) * true |- x != y & true                 expect valid

frame load: x != nil & ls(x, nil) * tree(t) |- exists w. x -> next(w)           expect valid
frame maybe-nil: ls(x, nil) |- exists w. x -> next(w)                           expect invalid
frame call: t -> node(l, r) * tree(l) * tree(r) * ls(x, nil) |- tree(t)         expect valid
frame last: x != nil & ls(x, nil) |- exists w. w -> next(nil)                   expect valid
frame subtree: tree(t) & down(s) |- tree(s)                                     expect valid
frame pop: n > 0 & list(x, n) |- exists w. x -> next(w)                         expect valid
