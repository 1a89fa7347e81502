using System.Globalization;

namespace LeanPolish.Core;

internal static class CsvCell
{
    private const NumberStyles PlainNumber = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    /// <summary>A spreadsheet runs a field that starts like a formula, quoted or not. A number is no formula.</summary>
    public static string AsText(string text)
    {
        var isNumber = decimal.TryParse(text, PlainNumber, CultureInfo.InvariantCulture, out _);
        return text.TrimStart() is ['=' or '+' or '-' or '@', ..] && !isNumber ? $"'{text}" : text;
    }
}
