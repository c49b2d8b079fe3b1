namespace DataSelect.Tests;

public sealed class PrintfTests
{
    [Theory]
    [InlineData("%.4d|%8.3d|%-5d|%05d|% d|%+d", "255 -7 1 -42 3 0", "0255|    -007|1    |-0042| 3|+0")]
    [InlineData("%#x|%#X|%#o|%O|%#b|%#06x|%.0d", "255 255 8 8 5 255 0", "0xff|0XFF|010|0o10|0b101|0x0000ff|")]
    [InlineData("%o|%x", "18446744073709551616 -255", "2000000000000000000000|-ff")]
    [InlineData("%c|%U|%#U", "233 128640 65", "é|U+1F680|U+0041 'A'")]
    [InlineData("%.0f|%.0f|%.2f|%#.0f|%08.2f", "0.5 2.5 0.125 3.0 -1.005", "0|2|0.12|3.|-0001.00")]
    [InlineData("%.1f|%e|%.1f|%.1f", "0.0 0.0 0.001 1.26", "0.0|0.000000e+00|0.0|1.3")]
    [InlineData("%e|%.0E|%.20e", "1234.5 99.5 0.1", "1.234500e+03|1E+02|1.00000000000000005551e-01")]
    [InlineData("%g|%g|%g|%.3g|%#g|%G", "100000.0 1234567.0 0.00001 999.5 1.5 1e-7", "100000|1.234567e+06|1e-05|1e+03|1.50000|1E-07")]
    [InlineData("%v|%.2v|%05v|%+v", "1.10 3.14159 -3 4", "1.10|3.1|-0003|4")]
    [InlineData("%.3v", "7", "007")]
    [InlineData("%.2s|%-4s|%.1q|%+q|%#q", "`é🚀x` `a` `ab` `é` `a\"`", "é🚀|a   |\"a\"|\"\\u00e9\"|`a\"`")]
    [InlineData("%#q|%#q|%+q", "\"a`b\" `a\tb` `🚀`", "\"a`b\"|`a\tb`|\"\\U0001f680\"")]
    [InlineData("%x|% X|%#x|%.1x", "`hi` `hi` `hi` `hi`", "6869|68 69|0x6869|68")]
    [InlineData("%T %T %T %T %t", "1 1.5 `a` nil true", "int float64 string <nil> true")]
    [InlineData("%*d|%*d|%.*f", "3 1 -3 2 1 0.25", "  1|2  |0.2")]
    [InlineData("%.*f", "-1 0.25", "0.250000")]
    [InlineData("%[2]s %[1]s %s 100%%", "`a` `b`", "b a b 100%")]
    public void VerbsPrintAsInGo(string format, string values, string expected) =>
        Assert.Equal(expected, Render(format, values));

    [Theory]
    [InlineData("%d %d", "1", "there is no value for %d")]
    [InlineData("%[3]d", "1", "there is no value for %[3]d")]
    [InlineData("%[9999999999]d", "1", "there is no value for %[9999999999]d")]
    [InlineData("%d", "1 2", "the format uses 1 of its 2 values")]
    [InlineData("%3d", "1.5", "%3d cannot print the float 1.5")]
    [InlineData("%y", "1", "%y is not a verb that printf knows")]
    [InlineData("100%", "", "% lacks its verb; %% prints a percent sign")]
    [InlineData("%c", "-1", "-1 is not the code of a character")]
    [InlineData("%9999999d", "1", "%9999999d asks for more than 1000000 characters")]
    public void WhatGoWouldPrintAsAComplaintIsAnError(string format, string values, string reason)
    {
        EvaluationException error = Assert.Throws<EvaluationException>(() => Render(format, values));

        Assert.Equal("printf: " + reason, error.Reason);
    }

    private static string Render(string format, string values)
    {
        Template template = Template.Parse("{{ " + $"printf `{format}` {values}" + " }}");
        return template.Render(Node.Null);
    }
}
