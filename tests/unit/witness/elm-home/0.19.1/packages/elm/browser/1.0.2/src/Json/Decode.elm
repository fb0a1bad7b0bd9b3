module Json.Decode exposing (Decoder, bool, field, int, map, string, succeed)

import Elm.Kernel.Json

type Decoder a = Decoder

succeed : a -> Decoder a
succeed = Elm.Kernel.Json.succeed

map : (a -> b) -> Decoder a -> Decoder b
map = Elm.Kernel.Json.map1

field : String -> Decoder a -> Decoder a
field = Elm.Kernel.Json.decodeField

bool : Decoder Bool
bool = Elm.Kernel.Json.decodeBool

int : Decoder Int
int = Elm.Kernel.Json.decodeInt

string : Decoder String
string = Elm.Kernel.Json.decodeString
