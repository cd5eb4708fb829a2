// The requests that are one click away. The page opens on the first.

export interface Example {
  name: string;
  line: string;
  about: string;
}

export const EXAMPLES: [Example, ...Example[]] = [
  {
    name: "The square",
    line: "locus '1, x, y, xy'",
    about:
      "Example 5.5 of the paper: of all ideals whose quotient ring has the shaded terms as a degree-filtered basis, " +
      "these are the ones that are no strict complete intersection.",
  },
  {
    name: "The cube",
    line: "locus box(2,2,2) --components",
    about: "Eight points in space: the locus splits into components, each with an example that you can click.",
  },
  {
    name: "All properties",
    line: "locus '1, x, y, xy' --property all",
    about: "Where each of the classical properties fails for the square, and members that tell them apart.",
  },
  {
    name: "Two conics",
    line: "strata 'y^2 - a*x*y - 1, x^2 - b*x*y - x' --parameters a,b",
    about: "Generators with parameters need no order ideal: the plane of a and b is split by what the conics cut out.",
  },
  {
    name: "A moving point",
    line: "strata '[(0,0), (1,1), (-1,1), (2,4), (-2,4), (t,t+6)]' --parameters t",
    about: "Five points lie on a parabola, and a sixth moves along a line.",
  },
  {
    name: "One ideal",
    line: "check 'y^3 - x^2, x^3 - x^2*y, x^2*y^2'",
    about: "The verdicts on a single ideal, with the evidence for each. Paste your own as your system prints it.",
  },
];
