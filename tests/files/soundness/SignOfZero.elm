-- The Ints 0 and -0 are equal, and yet some functions tell them apart.
module SignOfZero exposing (byCallback, byEquality, byFilter, byPower, inList, negatedLiteral, twice, unseen)


isBelow : Int -> Bool
isBelow n =
    1 / toFloat n < 0


byCallback : (Int -> Bool) -> Int -> Bool
byCallback test n =
    test n == test (n + 0) || Debug.todo "a client may" -- expect: todo unproven


byEquality : Int -> Int -> Bool
byEquality a b =
    a /= b || isBelow a == isBelow b || Debug.todo "equal is not the same" -- expect: todo unproven


byPower : Int -> Int -> Bool
byPower a b =
    a /= b || (a ^ -1 < 0) == (b ^ -1 < 0) || Debug.todo "one infinity each" -- expect: todo unproven


inList : List Int -> List Int -> Bool
inList left right =
    left /= right || List.map isBelow left == List.map isBelow right || Debug.todo "within a list" -- expect: todo unproven


byFilter : Int -> List Int -> Bool
byFilter n items =
    not (List.member n (List.filter isBelow items)) || isBelow n || Debug.todo "through a law" -- expect: todo unproven


negatedLiteral : Int -> Bool
negatedLiteral n =
    isBelow (n * -1) == isBelow (0 - n) || Debug.todo "two ways to negate" -- expect: todo unsafe


twice : (Int -> Bool) -> Int -> Bool
twice test n =
    test n == test n || Debug.todo "the very same number" -- expect: todo safe


isSmall : Int -> Bool
isSmall n =
    n * n < 100


unseen : Int -> Int -> Bool
unseen a b =
    a /= b || isSmall a == isSmall b || Debug.todo "no division" -- expect: todo safe
