-- Loading `table` reaches the site, through helpers that a prover looks at after `table` itself.
module LoadedThroughHelpers exposing (use)


pick : Int -> Int -> Int
pick low high =
    if low > high then
        -- @unreachable
        0 -- expect: marked unsafe

    else
        low


table : { choose : Int -> Int -> Int, first : Int }
table =
    { choose = pick, first = viaHelper 2 1 }


viaHelper : Int -> Int -> Int
viaHelper a b =
    deeper a b


deeper : Int -> Int -> Int
deeper a b =
    pick a b


use : Int -> Int -> Int
use a b =
    if a < b && b < a then
        table.choose a b

    else
        0
