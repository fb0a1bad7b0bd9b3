-- Engines differ in the last digit of `10 ^ 23`, so neither branch is certain.
module PowerDigit exposing (isExact)


isExact : () -> Bool
isExact () =
    if 10 ^ 23 == 1.0e23 then
        Debug.todo "exact" -- expect: todo unproven

    else
        Debug.todo "rounded" -- expect: todo unproven
