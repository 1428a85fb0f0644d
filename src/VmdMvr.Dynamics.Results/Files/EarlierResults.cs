using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Results;

/// <summary>Keeps the files that a run replaces until it has written all of its own. Moving them takes no space, so a full disk cannot harm them.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class EarlierResults(string directory)
{
    private readonly string _aside = Path.Combine(directory, ".earlier");
    private readonly HashSet<string> _claimed = [];

    public bool AreKept => Directory.Exists(_aside);

    public string Folder => _aside;

    /// <summary>Call it before a file is written. What a killed run has set aside is older and whole, so that stays.</summary>
    public void SetAside(string name)
    {
        FileInfo file = new(Path.Combine(directory, name));
        if (file.LinkTarget is null && _claimed.Add(name) && file.Exists)
        {
            Directory.CreateDirectory(_aside);
            string kept = Path.Combine(_aside, name);
            if (File.Exists(kept))
            {
                file.Delete();
            }
            else
            {
                file.MoveTo(kept);
            }
        }
    }

    /// <summary>Where there were none, the new files stay as far as they have got.</summary>
    public void BringBack()
    {
        if (AreKept)
        {
            _claimed.ToList().ForEach(name => File.Delete(Path.Combine(directory, name)));
            Array.ForEach(Directory.GetFiles(_aside), file =>
                File.Move(file, Path.Combine(directory, Path.GetFileName(file)), overwrite: true)
            );
            Directory.Delete(_aside);
        }
    }

    public void Discard()
    {
        if (AreKept)
        {
            Directory.Delete(_aside, recursive: true);
        }
    }
}
