using XtRem.Tables;

namespace XtRem.Cli;

/// <summary>Reads the options of a meta-regression.</summary>
internal static class CovariateOptions
{
    /// <summary>
    /// The covariates in the order typed. <c>--factor</c> and <c>--spline</c> refine <c>--covariates</c>.
    /// </summary>
    public static ValueList<Covariate> Terms(Arguments arguments)
    {
        var terms = arguments.All("--covariates", "--factor", "--spline").Select(value => value.Checked(Term));
        return [.. terms.GroupBy(term => term.Column).Select(OneForm)];
    }

    /// <summary>The values of <c>--at</c>, each for one of the covariates.</summary>
    public static ValueList<CovariateValue> At(Arguments arguments, ValueList<Covariate> terms)
    {
        var values = new List<CovariateValue>();
        foreach (var option in arguments.All("--at"))
        {
            var value = At(option, terms);
            if (values.Exists(earlier => earlier.Column == value.Column))
            {
                throw option.Wrong($"\"{value.Column}\" already has a value. Give each covariate one.");
            }

            values.Add(value);
        }

        return [.. values];
    }

    private static Covariate Term(OptionValue value) => value.Option switch
    {
        "--factor" => Covariate.Factor(value.Typed.Trim()),
        "--spline" => Spline(value),
        _ => Covariate.Of(value.Typed.Trim()),
    };

    // A header may have a colon of its own, so only what looks like a number is taken as DF.
    private static Covariate Spline(OptionValue value)
    {
        var typed = value.Typed.Trim();
        var colon = typed.LastIndexOf(':');
        if (colon < 0 || typed[(colon + 1)..].Any(char.IsLetter))
        {
            return Covariate.Spline(typed);
        }

        var degrees = value with { Text = typed[(colon + 1)..].Trim() };
        return Covariate.Spline(typed[..colon].Trim(), (int)degrees.Whole(2, 10));
    }

    private static Covariate OneForm(IGrouping<string, Covariate> forms)
    {
        var refined = forms.Where(term => term.Kind != CovariateKind.Automatic)
            .DistinctBy(term => (term.Kind, term.DegreesOfFreedom)).ToList();
        return refined.Count > 1
            ? throw CommandException.WrongOption($"\"{forms.Key}\" has more than one --factor or --spline. Keep one.")
            : refined.FirstOrDefault() ?? forms.First();
    }

    // Either side may have an equals sign of its own, so the split is where the left names a covariate.
    private static CovariateValue At(OptionValue option, ValueList<Covariate> terms)
    {
        var splits = option.Typed.Index().Where(place => place.Item == '=')
            .Select(place =>
                (Column: option.Typed[..place.Index].Trim(), Value: option.Typed[(place.Index + 1)..].Trim()))
            .Where(split => split.Column.Length > 0 && split.Value.Length > 0)
            .ToList();
        foreach (var (column, value) in splits)
        {
            if (NameMatch.Closest(terms, column, term => [term.Column]) is [var named])
            {
                return new(named.Column, value);
            }
        }

        throw option.Wrong(splits is [var first, ..]
            ? $"\"{first.Column}\" is not a covariate. Add it with --covariates, or leave this out."
            : "give a covariate and its value, as in --at year=2020.");
    }
}
