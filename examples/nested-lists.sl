# The paper's list of lists. An inner cell has one field, and an outer cell has two.
pred ls(x, y) := x -> y | exists z. x -> z * ls(z, y)
pred listnest(x) := exists z. x -> (z, nil) * ls(z, nil)
                  | exists z w. x -> (z, w) * ls(z, nil) * listnest(w)

check cons: x -> (a, y) * ls(a, b) * ls(b, nil) * listnest(y) |- listnest(x)   expect valid
check looping: x -> (a, y) * ls(a, a) * listnest(y) |- listnest(x)             expect invalid
