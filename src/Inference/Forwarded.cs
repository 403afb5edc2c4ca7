using System.Runtime.CompilerServices;
using XtRem;

// A model carries its priors, so they live in Core. Programs compiled when they lived here still find them.
[assembly: TypeForwardedTo(typeof(Priors))]
[assembly: TypeForwardedTo(typeof(NormalPrior))]
[assembly: TypeForwardedTo(typeof(BetaPrior))]
