# Binary search trees with distinct keys, all strictly between lo and hi.
pred bst(t, lo, hi) := t = nil
                     | exists l r k. lo < k & k < hi & t -> node(l, r, k) * bst(l, lo, k) * bst(r, k, hi)

check widen: wide <= lo & bst(t, lo, hi) |- bst(t, wide, hi)                                 expect valid
check narrow: bst(t, lo, hi) |- bst(t, lo + 1, hi)                                           expect invalid

# After a rotation to the right, p is the root and t is its right child.
check rotated: lo < j & j < k & k < hi
             & p -> node(a, t, j) * t -> node(b, c, k) * bst(a, lo, j) * bst(b, j, k) * bst(c, k, hi)
            |- bst(p, lo, hi)                                                                expect valid
