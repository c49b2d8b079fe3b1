using System.Globalization;
using System.Text.RegularExpressions;

namespace DataSelect.Expressions;

/// <summary>C's <c>strptime</c>, in the C locale. An offset is applied, so that the result is in UTC.</summary>
/// <remarks>Each method that reads returns false when the text does not fit, which ends the parsing.</remarks>
internal sealed class DateParser
{
    private const int HoursPerHalfDay = 12;
    private const int MinutesPerHour = 60;
    private const int MonthsPerYear = 12;
    private const int AbbreviationLength = 3;

    // As POSIX has it, a year of two digits is from 1969 to 2068.
    private const int FirstShortYearOf1900s = 69;

    private readonly QueryScanner _text;

    private int _year = 1900;
    private int _month = 1;
    private int _day = 1;
    private int _hour;
    private int _minute;
    private double _second;
    private int _offsetMinutes;

    // Null unless the text has AM or PM.
    private bool? _isAfternoon;

    private DateParser(string text) => _text = new QueryScanner(new QueryText(text, "date"));

    private static DateTimeFormatInfo English => CultureInfo.InvariantCulture.DateTimeFormat;

    public static DateTimeOffset Parse(string text, string format)
    {
        DateParser parser = new(text);
        if (!parser.ReadAll(DateFormatter.Expand(format)))
        {
            throw new RaisedError($"date {JsonText.Quote(text)} does not match format {JsonText.Quote(format)}");
        }

        return parser.ToTime();
    }

    private DateTimeOffset ToTime()
    {
        int hour = _isAfternoon switch
        {
            null => _hour,
            false => _hour % HoursPerHalfDay,
            true => (_hour % HoursPerHalfDay) + HoursPerHalfDay,
        };

        int minutes = (hour * MinutesPerHour) + _minute - _offsetMinutes;
        double seconds = (minutes * TimeSpan.SecondsPerMinute) + _second;
        return BrokenDownTime.AddUp(_year, _month - 1, _day, seconds);
    }

    private bool ReadAll(string format)
    {
        int literalStart = 0;
        foreach (Match directive in DateFormatter.Directive().Matches(format))
        {
            if (!ReadLiteral(format[literalStart..directive.Index]) || !ReadField(letter: directive.Value[^1]))
            {
                return false;
            }

            literalStart = directive.Index + directive.Length;
        }

        if (!ReadLiteral(format[literalStart..]))
        {
            return false;
        }

        _text.TakeWhile(char.IsWhiteSpace);
        return _text.AtEnd;
    }

    private bool ReadLiteral(string literal)
    {
        foreach (char expected in literal)
        {
            // A blank in the format stands for any number of them, or none.
            if (char.IsWhiteSpace(expected))
            {
                _text.TakeWhile(char.IsWhiteSpace);
            }
            else if (!_text.Take(expected.ToString()))
            {
                return false;
            }
        }

        return true;
    }

    // Weekdays and weeks are checked, but have no say in the date.
    private bool ReadField(char letter) => letter switch
    {
        'Y' => ReadNumber(least: 0, most: 9999, out _year),
        'y' => ReadShortYear(),
        'm' => ReadNumber(least: 1, most: 12, out _month),
        'B' or 'b' => ReadName(English.MonthNames[..MonthsPerYear], out _month),
        'd' or 'e' => ReadNumber(least: 1, most: 31, out _day),
        'j' => ReadNumber(least: 1, most: 366, out _day),
        'A' or 'a' => ReadName(English.DayNames, out _),
        'u' or 'w' => ReadNumber(least: 0, most: 7, out _),
        'U' or 'V' or 'W' => ReadNumber(least: 0, most: 53, out _),
        'H' or 'k' => ReadNumber(least: 0, most: 23, out _hour),
        'I' or 'l' => ReadNumber(least: 1, most: 12, out _hour),
        'p' or 'P' => ReadHalfDay(),
        'M' => ReadNumber(least: 0, most: 59, out _minute),
        'S' => ReadSecond(),
        's' => ReadSecondsSince1970(),
        'z' => _text.Take("Z") || ReadOffset(),
        'Z' => _text.TakeWhile(char.IsAsciiLetter).Length > 0,
        '%' => _text.Take("%"),
        _ => false,
    };

    private bool ReadShortYear()
    {
        if (!ReadNumber(least: 0, most: 99, out int year))
        {
            return false;
        }

        int century = year < FirstShortYearOf1900s ? 2000 : 1900;
        _year = century + year;
        return true;
    }

    private bool ReadHalfDay()
    {
        if (TakeIgnoringCase("AM"))
        {
            _isAfternoon = false;
            return true;
        }

        _isAfternoon = true;
        return TakeIgnoringCase("PM");
    }

    private bool ReadSecond()
    {
        // C leaves room for two leap seconds.
        bool isThere = ReadNumber(least: 0, most: 61, out int second);
        _second = second;
        return isThere;
    }

    private bool ReadSecondsSince1970()
    {
        _year = DateTimeOffset.UnixEpoch.Year;
        _month = 1;
        _day = 1;

        string digits = _text.TakeWhile(char.IsAsciiDigit);
        return double.TryParse(digits, CultureInfo.InvariantCulture, out _second);
    }

    // Reads +hh, +hhmm or +hh:mm, or the same with a minus.
    private bool ReadOffset()
    {
        bool isWest = _text.Take("-");
        bool hasSign = isWest || _text.Take("+");
        if (!hasSign || !ReadNumber(least: 0, most: 23, out int hours))
        {
            return false;
        }

        int minutes = 0;
        bool hasMinutes = _text.Take(":") || char.IsAsciiDigit(_text.Current);
        if (hasMinutes && !ReadNumber(least: 0, most: 59, out minutes))
        {
            return false;
        }

        int distance = (hours * MinutesPerHour) + minutes;
        _offsetMinutes = isWest ? -distance : distance;
        return true;
    }

    // Takes no more digits than the largest value has, so that fields need nothing between them.
    private bool ReadNumber(int least, int most, out int value)
    {
        _text.SkipBlanks();
        int mostDigits = (int)Math.Log10(most) + 1;
        int end = _text.Position + mostDigits;
        string digits = _text.TakeWhile(c => char.IsAsciiDigit(c) && _text.Position < end);
        return int.TryParse(digits, CultureInfo.InvariantCulture, out value) && value >= least && value <= most;
    }

    // Reads one of the names, in full or abbreviated, and gives its position from 1.
    private bool ReadName(string[] names, out int position)
    {
        for (int i = 0; i < names.Length; i++)
        {
            if (TakeIgnoringCase(names[i]) || TakeIgnoringCase(names[i][..AbbreviationLength]))
            {
                position = i + 1;
                return true;
            }
        }

        position = 0;
        return false;
    }

    private bool TakeIgnoringCase(string word)
    {
        ReadOnlySpan<char> rest = _text.Text.Value.AsSpan(_text.Position);
        if (!rest.StartsWith(word, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        _text.Position += word.Length;
        return true;
    }
}
