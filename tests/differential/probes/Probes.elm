module Probes exposing (probes)

import DictProbes
import ListProbes
import NumberProbes
import Probe exposing (Probe)
import TextProbes
import WrapperProbes


probes : List Probe
probes =
    NumberProbes.probes ++ TextProbes.probes ++ ListProbes.probes ++ DictProbes.probes ++ WrapperProbes.probes
