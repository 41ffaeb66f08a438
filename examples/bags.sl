# The keys of a structure as a bag: a queue, a stack that grows downwards, and a priority queue as a tree.
pred queue(x, y, K) := x = y & K = {} | exists z k R. K = {k} + R & x -> entry(z, k) * queue(z, y, R)
pred falling(x, K) := x = nil & K = {} | exists z k R. R < k & K = {k} + R & x -> entry(z, k) * falling(z, R)
pred maxheap(t, K) := t = nil & K = {}
  | exists l r k A B. A + B <= k & K = {k} + A + B & t -> pair(l, r, k) * maxheap(l, A) * maxheap(r, B)

check enqueue: queue(x, y, K) * y -> entry(z, k) |- queue(x, z, K + {k})                          expect valid
check drain: queue(x, y, K) * queue(y, z, L) |- queue(x, z, L + K)                                expect valid
check may-repeat: k in K & queue(x, nil, K) |- k notin K - {k} & true                             expect invalid
check never-repeats: falling(x, K) |- K is set & true                                             expect valid
check top: k in K & K <= k & maxheap(t, K) |- exists l r. t -> pair(l, r, k) * true               expect valid
check any-top: k in K & maxheap(t, K) |- exists l r. t -> pair(l, r, k) * true                    expect invalid
sat put-back: K - L + L != union(K, L)                                                            expect unsat
sat between: 0 < K & K < 3 & not (K is set) & not (K <= 1) & queue(x, nil, K)                     expect sat
frame dequeue: K != {} & queue(x, nil, K) |- exists z k. x -> entry(z, k)                         expect valid
