name: The Hesse pencil as an inverse system
description: Gorenstein throughout, and a complete intersection unless the cubic is a sum of three cubes.
parameters: [s]
inverse_system: [x^3 + y^3 + z^3 - 6*s*x*y*z]
