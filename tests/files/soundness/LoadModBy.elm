-- The module crashes on load, in `modBy`, so no call gets to the site.
module LoadModBy exposing (pick)


offset : Int
offset =
    modBy 0 7


pick : Bool -> Int
pick isFirst =
    if isFirst then
        offset

    else
        Debug.todo "there is no second" -- expect: todo unproven
