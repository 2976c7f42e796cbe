using System.Data.Common;
using LinqToDB;

namespace PmsActors.Host.Journal;

/// <summary>Where a journal's table lies.</summary>
internal interface IDatabase : IDisposable
{
    /// <summary>What messages call it. It holds no password.</summary>
    string Name { get; }

    bool Writable { get; }

    /// <summary>How the plugin connects.</summary>
    DataOptions Options { get; }

    /// <summary>Makes sure that this is a journal we can use. If it is writable and new, makes it one.</summary>
    void Prepare();

    DbConnection Connect();

    /// <summary>Does some work on the database, and turns whatever goes wrong into a <see cref="JournalException"/>.</summary>
    Task<T> Use<T>(Func<Task<T>> work);
}
