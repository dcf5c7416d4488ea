namespace Relay.Settings;

/// <summary>Text handling that is the same on the device and in every locale.</summary>
public static class Ascii
{
    public static string Lower(string text)
    {
        char[] letters = text.ToCharArray();
        for (int place = 0; place < letters.Length; place++)
        {
            if (letters[place] >= 'A' && letters[place] <= 'Z')
            {
                letters[place] = (char)(letters[place] + ('a' - 'A'));
            }
        }

        return new string(letters);
    }

    /// <summary>How many letters must be added, removed or changed to turn one text into the other.</summary>
    public static int EditDistance(string first, string second)
    {
        int[] row = new int[second.Length + 1];
        for (int column = 0; column < row.Length; column++)
        {
            row[column] = column;
        }

        for (int line = 0; line < first.Length; line++)
        {
            int diagonal = row[0];
            row[0] = line + 1;
            for (int column = 1; column < row.Length; column++)
            {
                int changed = diagonal + (first[line] == second[column - 1] ? 0 : 1);
                int added = (row[column] < row[column - 1] ? row[column] : row[column - 1]) + 1;
                diagonal = row[column];
                row[column] = changed < added ? changed : added;
            }
        }

        return row[second.Length];
    }
}
