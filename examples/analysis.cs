// A whole analysis as a script. From the repository's root: dotnet run examples/analysis.cs
#:project ../src/Reports/XtRem.Reports.csproj
#:project ../src/Tables/XtRem.Tables.csproj
#:property PublishAot=false

using XtRem;
using XtRem.Reports;
using XtRem.Tables;

var result = MetaAnalysis.Of(TableReader.Read("examples/catheter-infections.csv"))
    .WithThreshold(0.09)
    .WithIntervals(Method.Profile, Method.Bootstrap())
    .Run();

TextReport.Write(result, Console.Out);
