// Translates a folder of C# to C. What is outside the subset is reported in the form that MSBuild shows as an error.
using Relay.Generator;

if (args is not [string entryType, string sourceFolder, string outputFolder])
{
    Console.Error.WriteLine("usage: Relay.Generator ENTRY_TYPE SOURCE_FOLDER OUTPUT_FOLDER");
    return 2;
}

Translation translation = Translator.Translate(SourceFile.ReadFolder(sourceFolder), entryType);
foreach (SubsetException violation in translation.Violations)
{
    string file = Path.GetFullPath(violation.File, Path.GetFullPath(sourceFolder));
    Console.Error.WriteLine($"{file}({violation.Line},{violation.Column}): error RELAY001: {violation.Message}");
}

Directory.CreateDirectory(outputFolder);
foreach ((string name, string text) in translation.Files)
{
    File.WriteAllText(Path.Combine(outputFolder, name), text);
}

return translation.Violations.Count == 0 ? 0 : 1;
