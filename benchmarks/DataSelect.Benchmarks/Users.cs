namespace DataSelect.Benchmarks;

/// <summary>The data of every benchmark: the same seeded records, in any format.</summary>
internal static class Users
{
    private static readonly string[] Words = ["amber", "birch", "cedar", "dune", "ember", "flint", "gorse", "heath"];
    private static readonly string[] Cities = ["Accra", "Bergen", "Cusco", "Delhi", "Essen"];

    public static ListNode Create(int count)
    {
        Random random = new(1);
        string Pick(string[] choices) => choices[random.Next(choices.Length)];
        return ListNode.Create(Enumerable.Range(0, count).Select(id => MapNode.Empty
            .With("id", id)
            .With("name", $"user{id}")
            .With("email", $"{Pick(Words)}.{id}@example.org")
            .With("active", random.Next(2) == 0)
            .With("score", random.Next(100_000) / 100m)
            .With("address", MapNode.Empty.With("city", Pick(Cities)).With("zip", $"{random.Next(100_000):D5}"))
            .With("tags", ListNode.Create([Pick(Words), Pick(Words), Pick(Words)]))));
    }

    public static string Text(int count, IDataFormat format) => DataFile.Create(MapNode.Empty.With("users", Create(count)), format).ToText();
}
