namespace XtRem.Inference;

/// <summary>One group's sweep and refits. Where groups share one τ², each is a refit of their joint model.</summary>
internal static class GroupSensitivity
{
    public static ValueList<SweepPoint> Sweep(Grouping grouping, int group, AnalysisSettings settings, Work work)
    {
        var studies = grouping.Groups[group].Studies;
        if (!settings.CommonTau || grouping.Count < 2)
        {
            return Sensitivity.Sweep(studies, settings, work);
        }

        var thresholds = Sensitivity.Thresholds(grouping.Studies, settings);
        var models = ChosenModels.Of(settings).Where(model => ChosenModels.IsLocated(model, settings)).ToArray();
        ModelFit Refit(ModelDefinition model, AnalysisSettings moved) =>
            JointModel.Of(model, grouping, moved)?.Refit(group, null, work.Serial)
            ?? ModelAnalysis.Run(PointFit.OfChosen(model, studies, moved), Detail.Estimates, work.Serial);

        return [.. work.Map(thresholds.Count, i =>
        {
            var moved = settings with { Threshold = Threshold.Fixed(thresholds[i]) };
            return new SweepPoint(thresholds[i], [.. models.Select(model => Refit(model, moved))]);
        })];
    }

    public static ValueList<OmittedStudy> LeaveOneOut(
        Grouping grouping, int group, AnalysisSettings settings, Work work)
    {
        var studies = grouping.Groups[group].Studies;
        var models = ChosenModels.Of(settings);
        var joints = models.Select(model => JointModel.Of(model, grouping, settings)).ToArray();

        // A model that can use only one of the groups has no joint fit, and refits each by itself.
        var alone = joints.Contains(null) ? LeavingOneOut.Of(studies, settings, work) : null;
        return joints.All(joint => joint is null) ? alone! : [.. work.Map(studies.Count, i =>
        {
            var fits = joints.Select((joint, j) => joint?.Refit(group, i, work.Serial) ?? alone![i].Fits[j]);
            return new OmittedStudy(i, studies[i].Label, [.. fits]);
        })];
    }
}
