using System.Globalization;
using System.Text.RegularExpressions;

namespace LeanPolish.Report;

/// <summary>How a value compares with the printed one.</summary>
internal enum Status
{
    Match,
    Differs,
    Unchecked,
}

/// <summary>One value of one table: a line of <c>cells.csv</c>.</summary>
internal sealed partial record Cell(
    string Table,
    string Row,
    string Column,
    string Value,
    string Printed,
    Source Source,
    Status Status
)
{
    private static readonly Dictionary<(string, string, string, string), string> Errata = Bundle
        .Csv("printed/errata.csv")
        .ToDictionary(line => (line["table"], line["row"], line["column"], line["value"]), line => line["reason"]);

    /// <summary>The files behind the value.</summary>
    public string Origin { get; init; } = "";

    public bool IsQuoted => Source == Source.Quoted;

    public bool Differs => Status == Status.Differs;

    /// <summary>Why the paper is known to print another value than this very one; otherwise null.</summary>
    public string? Erratum => Errata.GetValueOrDefault((Table, Row, Column, Value));

    /// <summary>The value with its thousands marked.</summary>
    public string Shown => Grouped(Value);

    public double? Number => double.TryParse(Value, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static string Grouped(string number) => Thousands().Replace(number, ",");

    [GeneratedRegex(@"(?<=^-?\d+)(?=(\d{3})+(\.\d+)?$)")]
    private static partial Regex Thousands();
}
