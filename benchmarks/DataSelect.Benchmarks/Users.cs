namespace DataSelect.Benchmarks;

/// <summary>The data of every benchmark: the same seeded records, in any format.</summary>
internal static class Users
{
    private static readonly string[] Words = ["amber", "birch", "cedar", "dune", "ember", "flint", "gorse", "heath"];
    private static readonly string[] Cities = ["Accra", "Bergen", "Cusco", "Delhi", "Essen"];

    public static ListNode Create(int count)
    {
        Random random = new(Seed: 1);
        return ListNode.Create(Enumerable.Range(0, count).Select(id => User(id, random)));
    }

    public static MapNode Root(int count) => MapNode.Empty.With("users", Create(count));

    public static string Text(int count, IDataFormat format) => DataFile.Create(Root(count), format).ToText();

    private static MapNode User(int id, Random random) => MapNode.Empty
        .With("id", id)
        .With("name", $"user{id}")
        .With("email", $"{Pick(Words, random)}.{id}@example.org")
        .With("active", random.Next(2) == 0)
        .With("score", random.Next(100_000) / 100m)
        .With("address", Address(random))
        .With("tags", ListNode.Create([Pick(Words, random), Pick(Words, random), Pick(Words, random)]));

    private static MapNode Address(Random random) => MapNode.Empty
        .With("city", Pick(Cities, random))
        .With("zip", $"{random.Next(100_000):D5}");

    private static string Pick(string[] choices, Random random) => choices[random.Next(choices.Length)];
}
