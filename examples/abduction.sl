# What an analyser asks when it infers a contract: what does the heap lack for this step, and what is then left?
pred ls(x, y) := x = y | exists z. x -> next(z) * ls(z, y)
pred tree(t) := t = nil | exists l r. t -> node(l, r) * tree(l) * tree(r)
pred list(x, n) := x = nil & n = 0 | exists y. x -> next(y) * list(y, n - 1)

abduce load: tree(t) |- exists w. x -> next(w)                          expect valid
abduce nothing: x -> next(y) * tree(t) |- tree(t)                       expect valid
abduce not-empty: ls(x, nil) |- exists w. x -> next(w)                  expect valid
abduce sibling: t -> node(l, r) * tree(l) |- tree(t)                    expect valid
abduce rest: x -> next(y) |- list(x, n)                                 expect valid
abduce null: x = nil & tree(t) |- exists w. x -> next(w)                expect invalid
