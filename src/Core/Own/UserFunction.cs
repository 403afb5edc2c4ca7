using static System.FormattableString;

namespace XtRem.Core;

/// <summary>Calls a function that a user wrote, and turns its faults into errors that say where they arose.</summary>
/// <param name="Name">The name of the argument that gave it.</param>
/// <param name="Owner">The model, parameter or scenario that it belongs to.</param>
internal sealed record UserFunction(string Name, string Owner)
{
    /// <summary>The function's result. A number that it was given is named in an error, as is a study.</summary>
    public TResult Call<TArgument, TResult>(
        Func<Parameters, TArgument, TResult> function, Parameters point, TArgument argument)
    {
        try
        {
            return function(point, argument);
        }
        catch (Exception thrown) when (thrown is not OperationCanceledException)
        {
            throw Threw(thrown, point, argument);
        }
    }

    /// <summary>The same for a function whose result is a number, which must not be NaN.</summary>
    public double Number<TArgument>(Func<Parameters, TArgument, double> function, Parameters point, TArgument argument)
    {
        var value = Call(function, point, argument);
        return double.IsNaN(value) ? throw Returned(value, "a number", point, argument) : value;
    }

    public ModelException Threw(Exception thrown, Parameters? point, object? argument)
    {
        var fault = $"{Name} of {Owner} threw {thrown.GetType().Name}{At(argument)}: {thrown.Message.TrimEnd('.')}.";
        return new(Name, fault, point, argument as Study, thrown);
    }

    public ModelException Returned(double value, string rule, Parameters? point, object? argument) =>
        Fault(Invariant($"returned {value}{At(argument)}; it must return {rule}."), point, argument as Study);

    public ModelException Fault(string deed, Parameters? point, Study? study = null) =>
        new(Name, $"{Name} of {Owner} {deed}", point, study, null);

    private static string At(object? argument) => argument is double value ? Invariant($" at {value}") : "";
}
