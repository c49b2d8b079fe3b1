using System.Globalization;
using System.Text.RegularExpressions;

namespace DataSelect.Expressions;

/// <summary>C's <c>strptime</c>, in the C locale. An offset is applied, so that the result is in UTC.</summary>
internal sealed class DateParser
{
    private readonly QueryScanner _text;
    private (int Year, int Month, int Day) _date = (1900, 1, 1);
    private (int Hour, int Minute, double Second) _clock;
    private int _offsetMinutes;
    private int _halfDay;

    private DateParser(string text) => _text = new QueryScanner(new QueryText(text, "date"));

    public static DateTimeOffset Parse(string text, string format)
    {
        DateParser parser = new(text);
        return parser.Read(DateFormatter.Expand(format))
            ? DateBuiltins.FromFields(parser._date.Year, parser._date.Month - 1, parser._date.Day, parser.Seconds)
            : throw new RaisedError($"date {JsonText.Quote(text)} does not match format {JsonText.Quote(format)}");
    }

    private double Seconds => ((((_halfDay == 0 ? _clock.Hour : (_clock.Hour % 12) + (12 * (_halfDay - 1))) * 60) + _clock.Minute - _offsetMinutes) * 60) + _clock.Second;

    private bool Read(string format)
    {
        int at = 0;
        foreach (Match directive in DateFormatter.Directive().Matches(format))
        {
            if (!Literal(format[at..directive.Index]) || !Field(directive.Value[^1]))
            {
                return false;
            }

            at = directive.Index + directive.Length;
        }

        return Literal(format[at..] + " ") && _text.AtEnd;
    }

    private bool Literal(string expected) => expected.All(c => char.IsWhiteSpace(c) ? _text.TakeWhile(char.IsWhiteSpace) is not null : _text.Take(c.ToString()));

    private bool Field(char letter) => letter switch
    {
        'Y' => (_date.Year = Number(0, 9999)) >= 0,
        'y' => Number(0, 99) is >= 0 and int year && (_date.Year = year + (year < 69 ? 2000 : 1900)) > 0,
        'm' => (_date.Month = Number(1, 12)) > 0,
        'B' or 'b' => (_date.Month = Name(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12])) > 0,
        'd' or 'e' => (_date.Day = Number(1, 31)) > 0,
        'j' => (_date.Day = Number(1, 366)) > 0,
        'A' or 'a' => Name(CultureInfo.InvariantCulture.DateTimeFormat.DayNames) > 0,
        'u' or 'w' => Number(0, 7) >= 0,
        'U' or 'V' or 'W' => Number(0, 53) >= 0,
        'H' or 'k' => (_clock.Hour = Number(0, 23)) >= 0,
        'I' or 'l' => (_clock.Hour = Number(1, 12)) > 0,
        'p' or 'P' => (_halfDay = Name(["AM", "PM"])) > 0,
        'M' => (_clock.Minute = Number(0, 59)) >= 0,
        'S' => (_clock.Second = Number(0, 61)) >= 0,
        's' => (_date = (1970, 1, 1)).Day > 0 && double.TryParse(_text.TakeWhile(char.IsAsciiDigit), CultureInfo.InvariantCulture, out _clock.Second),
        'z' => _text.Take("Z") || Offset(),
        'Z' => _text.TakeWhile(char.IsAsciiLetter).Length > 0,
        _ => letter == '%' && _text.Take("%"),
    };

    private bool Offset()
    {
        int sign = _text.Take("+") ? 1 : _text.Take("-") ? -1 : 0;
        int hours = Number(0, 23);
        int minutes = _text.Take(":") || char.IsAsciiDigit(_text.Current) ? Number(0, 59) : 0;
        _offsetMinutes = sign * ((hours * 60) + minutes);
        return sign != 0 && hours >= 0 && minutes >= 0;
    }

    // Takes no more digits than the largest value has. Returns -1 when there is no such number.
    private int Number(int least, int most)
    {
        _text.SkipBlanks();
        int end = _text.Position + (int)Math.Log10(most) + 1;
        return int.TryParse(_text.TakeWhile(c => char.IsAsciiDigit(c) && _text.Position < end), CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value : -1;
    }

    // The position, from 1, of the name that stands here in full or as three letters.
    private int Name(string[] names) => 1 + Array.FindIndex(names, name => Take(name) || Take(name[..Math.Min(3, name.Length)]));

    private bool Take(string word)
    {
        bool isThere = _text.Text.Value.AsSpan(_text.Position).StartsWith(word, StringComparison.OrdinalIgnoreCase);
        _text.Position += isThere ? word.Length : 0;
        return isThere;
    }
}
