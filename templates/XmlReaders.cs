namespace Jarbind;

using global::Android.Runtime;
using global::System.Xml;

internal readonly partial struct Arg
{
	public static Arg Xml(XmlReader? reader) => new(reader, static reader => XmlReaderPullParser.ToLocalJniHandle((XmlReader)reader));
	public static Arg XmlResource(XmlReader? reader) => new(reader, static reader => XmlReaderResourceParser.ToLocalJniHandle((XmlReader)reader));
}

internal readonly partial struct Result
{
	public XmlReader? Xml() => XmlPullParserReader.FromJniHandle(Handle, ownership);
	public XmlReader? XmlResource() => XmlResourceParserReader.FromJniHandle(Handle, ownership);
}
