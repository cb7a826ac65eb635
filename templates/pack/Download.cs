#nullable enable
using System;
using System.IO;
using System.Net.Http;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading;
using Microsoft.Build.Framework;

/// <summary>Downloads Java libraries. A file appears only once it is whole and has the right SHA-256.</summary>
public sealed class JarbindDownload1 : Microsoft.Build.Utilities.Task
{
    const int Attempts = 3;
    const int MaxRedirects = 10;
    static readonly TimeSpan Stall = TimeSpan.FromSeconds(60);

    /// <summary>Where each goes, with the metadata Url, Sha256 and Package.</summary>
    [Required]
    public ITaskItem[] Libraries { get; set; } = Array.Empty<ITaskItem>();

    public override bool Execute()
    {
        using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false }) { Timeout = Stall };
        foreach (var library in Libraries)
        {
            var path = library.GetMetadata("FullPath");
            var url = new Uri(library.GetMetadata("Url"));
            var sha256 = library.GetMetadata("Sha256");
            Log.LogMessage(MessageImportance.High, "Downloading {0}", url);
            for (var attempt = 1; ; attempt++)
            {
                try
                {
                    Download(client, url, sha256, path);
                    break;
                }
                catch (Exception e) when (attempt < Attempts && !(e is Refusal || e is UnauthorizedAccessException))
                {
                    Thread.Sleep(500 * attempt);
                }
                catch (Exception e)
                {
                    Log.LogError(null, (e as Refusal)?.Code ?? "JARBIND001", null, null, 0, 0, 0, 0,
                        "{0} needs {1}: {2} You can also put the file at {3} yourself.",
                        library.GetMetadata("Package"), url, e.GetBaseException().Message.TrimEnd('.') + ".", path);
                    break;
                }
            }
        }
        return !Log.HasLoggedErrors;
    }

    static void Download(HttpClient client, Uri url, string expected, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var partial = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var response = Get(client, url))
            using (var body = response.Content.ReadAsStreamAsync().Result)
            using (var file = File.Create(partial))
            {
                var buffer = new byte[81920];
                while (true)
                {
                    var reading = body.ReadAsync(buffer, 0, buffer.Length);
                    if (!reading.Wait(Stall)) throw new IOException("the server stopped sending");
                    if (reading.Result == 0) break;
                    file.Write(buffer, 0, reading.Result);
                }
            }
            var actual = HashOf(partial);
            if (actual != expected)
                throw new Refusal("JARBIND002", $"its SHA-256 is {actual}, but the package was made for {expected}");
            // A parallel build may have got the same file meanwhile.
            if (File.Exists(path) && HashOf(path) == expected) return;
            File.Delete(path);
            File.Move(partial, path);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    static HttpResponseMessage Get(HttpClient client, Uri origin)
    {
        var prefix = "JARBIND_" + Regex.Replace(origin.Host.ToUpperInvariant(), "[^A-Z0-9]+", "_");
        var url = origin;
        for (var redirects = 0; redirects <= MaxRedirects; redirects++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url);
            request.Headers.UserAgent.ParseAdd("jarbind");
            var isOrigin = url.GetLeftPart(UriPartial.Authority) == origin.GetLeftPart(UriPartial.Authority);
            if (isOrigin && (url.Scheme == Uri.UriSchemeHttps || url.IsLoopback)) SignIn(request, prefix);
            var response = client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead).Result;
            if (response.IsSuccessStatusCode) return response;
            var status = (int)response.StatusCode;
            var next = response.Headers.Location;
            response.Dispose();
            if (status / 100 == 3 && next != null) url = new Uri(url, next);
            else if (status == 401 || status == 403)
                throw new Refusal("JARBIND003", $"the server answered {status}. Set {prefix}_USERNAME and {prefix}_PASSWORD, or {prefix}_TOKEN");
            else if (status == 408 || status == 429 || status >= 500) throw new IOException($"the server answered {status}");
            else throw new Refusal("JARBIND001", $"the server answered {status}");
        }
        throw new Refusal("JARBIND001", "its redirects do not end");
    }

    /// <summary>From the variables that jarbind itself reads.</summary>
    static void SignIn(HttpRequestMessage request, string prefix)
    {
        string? Read(string name) => Environment.GetEnvironmentVariable($"{prefix}_{name}") is { Length: > 0 } value ? value : null;
        var token = Read("TOKEN")?.Trim();
        if (Read("USERNAME") is { } user && (Read("PASSWORD") ?? token) is { } password)
            request.Headers.TryAddWithoutValidation("Authorization", "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}")));
        else if (token != null && Read("HEADER") is { } header) request.Headers.TryAddWithoutValidation(header, token);
        else if (token != null) request.Headers.TryAddWithoutValidation("Authorization", "Bearer " + token);
    }

    static string HashOf(string path)
    {
        using var file = File.OpenRead(path);
        using var sha256 = SHA256.Create();
        return BitConverter.ToString(sha256.ComputeHash(file)).Replace("-", "").ToLowerInvariant();
    }

    /// <summary>A failure that another attempt would not mend.</summary>
    sealed class Refusal : Exception
    {
        public Refusal(string code, string message) : base(message) => Code = code;

        public string Code { get; }
    }
}
