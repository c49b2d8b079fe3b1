using System.Text;

namespace DataSelect.Tests;

public sealed class WebCredentialTests : IDisposable
{
    private readonly LoopbackServer _first = new(Answer);
    private readonly LoopbackServer _second = new(Answer);

    public void Dispose()
    {
        _first.Dispose();
        _second.Dispose();
    }

    [Theory]
    [InlineData("me:secret@", "me:secret")]
    [InlineData("token@", "token:")]
    [InlineData(":secret@", ":secret")]
    [InlineData("me:a:b+c%40%2F@", "me:a:b+c@/")]
    [InlineData("me:%E9%25@", "me:\u00E9%")]
    [InlineData("me:é@", "me:\u00C3\u00A9")]
    public async Task TheBytesOfUserAndPasswordAreSent(string user, string latin1)
    {
        string expected = "Basic " + Convert.ToBase64String(Encoding.Latin1.GetBytes(latin1));

        Assert.Equal(expected, await SeenAt(_first.Address("/who", user)));
    }

    [Theory]
    [InlineData("a%3Ab:secret@", "colon")]
    [InlineData("me:secret%0A@", "control character")]
    public async Task WhatBasicCannotCarryIsRefused(string user, string words)
    {
        Uri address = _first.Address("/who", user);

        DataFileException error = await Assert.ThrowsAsync<DataFileException>(() => SeenAt(address));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task CredentialsFollowRedirectsOnlyWithinTheOrigin()
    {
        Task<string> SeenAfter(string location) => SeenAt(_first.Address("/go?" + location, "u:p@"));

        Assert.Equal("Basic dTpw", await SeenAfter("/who"));
        Assert.Equal("Basic dTpw", await SeenAfter(_first.Address("/go?/who").ToString()));
        Assert.Equal("none", await SeenAfter(_second.Address("/who").ToString()));
        Assert.Equal("none", await SeenAfter(_second.Address("/go?" + _first.Address("/who")).ToString()));
    }

    [Fact]
    public void ValidateNamesAnAddressWithoutItsSecrets()
    {
        using Scratch scratch = new();
        ShellResult result = scratch.Run($"dsel validate '{_first.Address("/who?token=secret", "me:secret@")}'");
        Assert.Equal(new ShellResult(0, $"pass {_first.Address("/who")}\n", ""), result);
    }

    [Theory]
    [InlineData("https://me:secret@example.org:8443/a.json?token=secret#secret", "https://example.org:8443/a.json")]
    [InlineData("https://example.org/@scope/a.json", "https://example.org/@scope/a.json")]
    [InlineData("https://me:se/cr#et@example.org/a.json", "https://")]
    [InlineData("https://me:se/cret@example.org/a.json?secret", "https://example.org/a.json")]
    [InlineData("ftp://example.org/a.json?to=me@secret", "ftp://")]
    [InlineData("what?.json", "what?.json")]
    public void SecretsAreLeftOutOfAnAddress(string address, string shown) =>
        Assert.Equal(shown, WebAddress.WithoutSecrets(address));

    // "/go?X" redirects to X. Any other path answers with the credentials that it was sent.
    private static byte[] Answer(WebRequest request)
    {
        if (request.Path.Split('?', 2) is ["/go", string location])
        {
            return LoopbackServer.Response($"307 Temporary Redirect\r\nLocation: {location}\r\n\r\n");
        }

        return LoopbackServer.Response($"200 OK\r\n\r\nseen: {request.Authorization}\n");
    }

    private static async Task<string> SeenAt(Uri address)
    {
        DataDocument answer = await DataFile.LoadAsync(address);
        return answer.Get<string>("seen");
    }
}
