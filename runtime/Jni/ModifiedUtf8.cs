namespace Jarbind.Desktop;

/// <summary>The encoding of names in JNI and class files: NUL takes two bytes, and each surrogate three.</summary>
static class ModifiedUtf8
{
    public static byte[] Terminated(string text) => [.. Encode(text), 0];

    public static List<byte> Encode(string text)
    {
        var bytes = new List<byte>(text.Length);
        foreach (var c in text)
        {
            if (c is > '\0' and < '\u0080')
            {
                bytes.Add((byte)c);
                continue;
            }
            if (c < '\u0800')
            {
                bytes.Add((byte)(0xC0 | c >> 6));
            }
            else
            {
                bytes.Add((byte)(0xE0 | c >> 12));
                bytes.Add((byte)(0x80 | c >> 6 & 0x3F));
            }
            bytes.Add((byte)(0x80 | c & 0x3F));
        }
        return bytes;
    }
}
