# Trees of height h, and AVL trees, in which the heights of two siblings differ by at most one.
pred tree(t, h) := t = nil & h = 0
                 | exists l r a b. h = max(a, b) + 1 & t -> node(l, r) * tree(l, a) * tree(r, b)
pred avl(t, h) := t = nil & h = 0
                | exists l r a b. h = max(a, b) + 1 & a <= b + 1 & b <= a + 1
                                & t -> node(l, r) * avl(l, a) * avl(r, b)

# The left subtree had grown to height h + 2, and one rotation has mended that.
check rotated: p -> node(a, t) * t -> node(b, c) * avl(a, h + 1) * avl(b, h) * avl(c, h) |- avl(p, h + 2)   expect valid
check unbalanced: t -> node(l, r) * avl(l, h + 2) * avl(r, h) |- exists g. avl(t, g)                        expect invalid
check not-every-tree: tree(t, h) |- avl(t, h)                                                               expect invalid
