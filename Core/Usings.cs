// All of the core speaks of formulas and counts its work. An atom or a literal is on terms unless it says otherwise.
global using Cslid.Core.Common;
global using Cslid.Core.Kernel.Formulas;
global using Cslid.Core.Kernel.Metering;
global using Atom = Cslid.Core.Kernel.Formulas.Atom<Cslid.Core.Kernel.Formulas.TermId>;
global using Literal = Cslid.Core.Kernel.Formulas.Literal<Cslid.Core.Kernel.Formulas.TermId>;
global using Sorts = Cslid.Core.Kernel.Definitions.Sorts;
