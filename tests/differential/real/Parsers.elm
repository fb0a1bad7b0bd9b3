module Parsers exposing (..)

{-| Each result runs one of elm/parser's kernel scanners on every sample.
-}

import Parser exposing ((|.), (|=), Parser)


samples : List String
samples =
    [ "", "12", "007", "0x1fA", "0o17", "0b102", "1.5e3x", "ab\nc😀d--e", "a😀\n", "ab\nx" ]


show : Parser a -> String
show parser =
    let
        placed =
            Parser.succeed (\value position offset -> ( value, position, offset ))
                |= parser
                |= Parser.getPosition
                |= Parser.getOffset
    in
    Debug.toString (List.map (Parser.run placed) samples)


result0 () =
    show
        (Parser.number
            { int = Just toFloat
            , hex = Just toFloat
            , octal = Just toFloat
            , binary = Just toFloat
            , float = Just identity
            }
        )


result1 () =
    show (Parser.oneOf [ Parser.token "ab\nc😀", Parser.keyword "ab", Parser.symbol "a" ])


result2 () =
    show (Parser.getChompedString (Parser.chompWhile (\char -> char /= 'd')))


result3 () =
    show (Parser.chompUntil "--")


result4 () =
    show (Parser.chompIf Char.isAlpha |. Parser.lineComment "b")
