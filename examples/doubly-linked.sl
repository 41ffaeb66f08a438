# A doubly linked list from head h to tail t, between p and n. The second definition grows from the tail.
pred dll(h, p, n, t) := h = t & h -> (p, n)
                      | exists z. h -> (p, z) * dll(z, h, n, t)
pred lld(h, p, n, t) := h = t & h -> (p, n)
                      | exists z. t -> (z, n) * lld(h, p, t, z)

check append: dll(a, p, c, b) * dll(c, b, n, d) |- dll(a, p, n, d)     expect valid
check backwards: dll(h, p, n, t) |- lld(h, p, n, t)                    expect valid
check unlinked: dll(a, p, c, b) * dll(c, nil, n, d) |- dll(a, p, n, d) expect invalid
