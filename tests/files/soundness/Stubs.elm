-- Code that is yet to be written hides nothing that comes after it.
module Stubs exposing (Email, afterBranch, afterCall, afterCallInBranch, afterConstant, afterLoad, compared, domain, email, handedOver)


parse : String -> Maybe Int
parse text =
    Debug.todo "later"


afterCall : String -> Int
afterCall text =
    case parse text of -- expect: crash-call unsafe
        Just n ->
            n

        Nothing ->
            Debug.todo "after a stub" -- expect: todo unproven


parseUnlessEmpty : String -> Maybe Int
parseUnlessEmpty text =
    if text == "" then
        Just 0

    else
        parse text -- expect: crash-call unsafe


afterCallInBranch : String -> Int
afterCallInBranch text =
    case parseUnlessEmpty text of
        Just n ->
            n

        Nothing ->
            Debug.todo "after a stub in a branch" -- expect: todo unproven


compared : String -> Bool
compared text =
    parse text == Just 1 || Debug.todo "after a stub that is compared" -- expect: crash-call unsafe, todo unproven


defaults : List Int
defaults =
    Debug.todo "later" -- expect: todo unsafe


afterConstant : () -> Bool
afterConstant _ =
    List.isEmpty defaults || Debug.todo "after a constant" -- expect: todo unproven


first : List a -> a
first items =
    case items of
        item :: _ ->
            item

        [] ->
            Debug.todo "on load" -- expect: todo unsafe


limit : Int
limit =
    first []


afterLoad : Int -> Bool
afterLoad n =
    n < limit || Debug.todo "after a constant that crashes" -- expect: todo unproven


placeholder : a -> b
placeholder _ =
    Debug.todo "a tool replaces this"


handedOver : () -> Maybe Int
handedOver _ =
    placeholder (\flag -> flag || Debug.todo "within what a stub is given") -- expect: crash-call unsafe, todo unproven


type Email
    = Email (List String)


email : String -> Email
email _ =
    let
        made =
            Debug.todo "later" -- expect: todo unsafe
    in
    identity made


domain : Email -> String
domain (Email parts) =
    case parts of
        part :: _ ->
            part

        [] ->
            Debug.todo "in an opaque value from a stub" -- expect: todo unproven


checked : Maybe Int -> Maybe Int
checked value =
    case value of
        Just _ ->
            value

        Nothing ->
            Debug.todo "a claim, and no stub" -- expect: todo unsafe


afterBranch : Maybe Int -> Int
afterBranch value =
    case checked value of
        Just n ->
            n

        Nothing ->
            Debug.todo "after a claim" -- expect: todo safe
