# Definitions with no root: they grow at the far end. They are outside the decidable class.
pred ls(x, y) := x = y | exists z. x -> z * ls(z, y)
pred rls(x, y) := x = y | exists z. rls(x, z) * z -> y
pred even(x, y) := x = y | exists z. odd(x, z) * z -> y
pred odd(x, y) := exists z. even(x, z) * z -> y

# This one grows at both ends at once. Only a conjecture, proved by induction, shows that it is a list.
pred onion(x, y) := x = y | x -> y | exists a b. x -> a * onion(a, b) * b -> y

lemma reverse: ls(x, y) |- rls(x, y)
check parity: odd(x, y) * odd(y, z) |- even(x, z)         expect valid
check parity-wrong: odd(x, y) * even(y, z) |- even(x, z)  expect invalid
check peel: ls(x, y) |- onion(x, y)                       expect valid
