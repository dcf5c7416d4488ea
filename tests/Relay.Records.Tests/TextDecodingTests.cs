using System.Text;

namespace Relay.Records.Tests;

[TestClass]
public sealed class TextDecodingTests
{
    [TestMethod]
    [DataRow(936, "1,母线电压Ua,A,,V")]
    [DataRow(936, "云南某某电厂,1,1999")]
    [DataRow(936, "时间,A相电流,B相电流")]
    [DataRow(1251, "1,Ток фазы А,A,,А")]
    [DataRow(1251, "1,IA ВН,,,A")]
    [DataRow(1251, "2,Iв,B,,A")]
    [DataRow(1251, "ПС СЕВЕРНАЯ,1")]
    [DataRow(1251, "Осциллограмма,0")]
    [DataRow(866, "1,Напряжение Ua,A,,кВ")]
    [DataRow(866, "ПС СЕВЕРНАЯ,1")]
    [DataRow(866, "1,Ток фазы А,A,,А")]
    [DataRow(1252, "Estação de Medição,Oscilógrafo")]
    [DataRow(1252, "Zeit (µs);Strom L1")]
    [DataRow(1252, "1,Winkel,,,°")]
    [DataRow(1252, "Übergabe Süd,Départ")]
    public void ALegacyCodePageIsKnownFromOneLine(int page, string text) =>
        Assert.AreEqual(text, TextDecoding.Decode(CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text)));

    [TestMethod]
    public void OneCutCharacterDoesNotSpoilUtf8() => Assert.AreEqual(
        "Напряжение фазы \uFFFD,кВ", TextDecoding.Decode([.. "Напряжение фазы А"u8[..^1], .. ",кВ"u8]));

    [TestMethod]
    public void UnicodeIsKnownWithOrWithoutItsMark()
    {
        const string Text = "name = \"Ток 电流\"\r\nlength_km = 100\r\n";
        foreach (Encoding encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode])
        {
            Assert.AreEqual(Text, TextDecoding.Decode(encoding.GetBytes(Text)));
            Assert.AreEqual(Text, TextDecoding.Decode([.. encoding.Preamble, .. encoding.GetBytes(Text)]));
        }
    }
}
