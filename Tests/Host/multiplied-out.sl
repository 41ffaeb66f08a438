# The certificate multiplied-out.json was written for this file by a release that multiplied out every condition.
pred tall(t, h) := t = nil & h = 0 | exists l r a b. t -> (l, r) * tall(l, a) * tall(r, b) & h = max(a, b) + 1
pred bit(x, b) := (b = 0 | b = 1) & x -> nil

check order: (a = 0 | b = 0) & (bit(x, a) | bit(x, b)) |- exists c. (c = a | c = b) & bit(x, c)
check extremes: m = min(a, b) & tall(t, max(a, 0)) |- m <= max(a, b) & true
check broken: (x = y | y = nil) & max(a, b) = 2 & x -> y |- a = 2 & x -> y
sat choice: (a < 0 | a > 5) & bit(x, min(a, 1))
frame rest: (x = y | x = z) & m = max(a, 1) & x -> y * tall(t, m) |- exists w. x -> w
