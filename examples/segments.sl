# Segments that may be empty, and that stop at the first visit of their end.
pred seg(x, y) := x = y | exists z. x != y & x -> z * seg(z, y)

check closed: seg(x, y) * seg(y, nil) |- seg(x, nil)                 expect valid
check open: seg(x, y) * seg(y, z) |- seg(x, z)                       expect invalid
check pinned: seg(x, y) * seg(y, z) * z -> w |- seg(x, z) * z -> w   expect valid
sat ring: x != y & seg(x, y) * seg(y, x)                             expect sat
