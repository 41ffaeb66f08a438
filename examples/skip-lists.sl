# The paper's skip list of two levels. The first field is the express lane.
pred skl1(x, y) := x -> (nil, y) | exists z. x -> (nil, z) * skl1(z, y)
pred skl2(x, y) := exists z. x -> (y, z) * skl1(z, y)
                 | exists w z. x -> (w, z) * skl1(z, w) * skl2(w, y)

check append: skl2(x, y) * skl2(y, z) |- skl2(x, z)        expect valid
check overshoot: x -> (y, a) * skl1(a, z) |- skl2(x, y)    expect invalid
