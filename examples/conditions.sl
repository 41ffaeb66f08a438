# Conditions keep their Boolean structure, and are split only where a proof needs it.
pred list(x, n) := x = nil & n = 0 | exists y d. x -> node(y, d) * list(y, n - 1)

# What a verifier knows after two `if`s.
check branches: b = ite(p > 0, a + 1, a + 2) & c = ite(q > 0, b + 1, b + 2) & list(x, n)
             |- a + 2 <= c & list(x, n)                                                     expect valid

# A condition may speak of locations, and the heap may settle it.
check guarded: (x = nil => made = 1) & (made = 1 => n > 0) & list(x, n)
            |- exists y d. x -> node(y, d) * list(y, n - 1)                                 expect valid

check distance: abs(a - b) <= 1 & x -> node(nil, a) |- a <= b & x -> node(nil, a)           expect invalid

sat parity: (a = 0 xor b = 0) & (a = 0 <=> b = 0)                                           expect unsat
