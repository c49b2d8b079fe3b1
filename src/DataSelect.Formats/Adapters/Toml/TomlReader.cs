namespace DataSelect.Formats;

/// <summary>Builds tables around the scalars that Tomlyn parses, and refuses every redefinition.</summary>
/// <remarks>
/// Tomlyn's events tell neither where a header or bracket stands nor when one repeats: it accepts <c>[a]\n[a]</c> and
/// <c>a = 1\na = 2</c>. So the structure is taken from the text.
/// </remarks>
internal sealed class TomlReader(ReadContext context, TomlScalars scalars)
{
    private readonly SourceText _source = context.Source;
    private int _position;

    private char Current => _source[_position];

    public Node Read()
    {
        TomlTable root = new(TomlForm.Root, entryStart: 0, start: 0, end: _source.Length, depth: 1);
        TomlTable section = root;
        SkipTrivia();
        while (_position < _source.Length)
        {
            if (Current == '[')
            {
                section = ReadHeader(root);
            }
            else
            {
                ReadPair(section);
            }

            section.End = Math.Max(section.End, _position);
            ExpectLineEnd();
            SkipTrivia();
        }

        scalars.Finish();
        return root.Finish(context);
    }

    // Reads [a.b] or [[a.b]], and returns the table that the lines below it belong to.
    private TomlTable ReadHeader(TomlTable root)
    {
        int start = _position;
        bool isArray = _source[start + 1] == '[';
        _position += isArray ? "[[".Length : "[".Length;

        TomlTable parent = root;
        Key key = ReadKey();
        while (TryTake('.'))
        {
            parent = EnterFromHeader(parent, key, start);
            key = ReadKey();
        }

        Expect(']');
        if (!isArray)
        {
            return DefineTable(parent, key, start);
        }

        // No space may part the two brackets.
        if (Current != ']')
        {
            throw scalars.Fault(_position);
        }

        _position++;
        return AppendToArray(parent, key, start);
    }

    // A header can lead through any table that is open. In an array of tables, it leads through the last.
    private TomlTable EnterFromHeader(TomlTable parent, Key key, int header)
    {
        TomlTable table = FindOrAdd(parent, key, TomlForm.Implicit, header, header);
        return table.Form == TomlForm.TableArray ? table.Last : table;
    }

    // A table can get a header if nothing has mentioned it yet, or only the headers of tables inside it.
    private TomlTable DefineTable(TomlTable parent, Key key, int header)
    {
        TomlTable table = FindOrAdd(parent, key, TomlForm.Implicit, header, header);
        if (table.Form != TomlForm.Implicit)
        {
            throw Redefined(key);
        }

        table.Form = TomlForm.Header;
        table.EntryStart = header;
        table.Start = header;
        return table;
    }

    private TomlTable AppendToArray(TomlTable parent, Key key, int header)
    {
        TomlTable array = FindOrAdd(parent, key, TomlForm.TableArray, header, header);
        if (array.Form != TomlForm.TableArray)
        {
            throw Redefined(key);
        }

        TomlTable item = NewTable(array, TomlForm.Header, header, header);
        array.Append(item, context);
        return item;
    }

    // Reads "key = value" or "a.b = value".
    private void ReadPair(TomlTable table)
    {
        int entryStart = _position;
        Key key = ReadKey();
        while (TryTake('.'))
        {
            table = EnterFromDottedKey(table, key, entryStart);
            key = ReadKey();
        }

        Expect('=');
        if (table.Find(key.Name) is not null)
        {
            throw Redefined(key);
        }

        _position = _source.SkipSpaces(_position);
        table.Add(key.Name, ReadValue(entryStart, table.Depth + 1));
    }

    // A dotted key cannot add to a table that has a header, and the table that it adds to cannot get one later.
    private TomlTable EnterFromDottedKey(TomlTable parent, Key key, int entryStart)
    {
        TomlTable table = FindOrAdd(parent, key, TomlForm.Dotted, entryStart, key.Start);
        if (table.Form is not (TomlForm.Dotted or TomlForm.Implicit))
        {
            throw Redefined(key);
        }

        table.Form = TomlForm.Dotted;
        return table;
    }

    // The open table under a key. If the key is new, it gets a table of the given form and place.
    private TomlTable FindOrAdd(TomlTable parent, Key key, TomlForm form, int entryStart, int start)
    {
        object? found = parent.Find(key.Name);
        if (found is TomlTable known)
        {
            return known;
        }

        if (found is not null)
        {
            throw Redefined(key);
        }

        TomlTable table = NewTable(parent, form, entryStart, start);
        parent.Add(key.Name, table);
        return table;
    }

    private TomlTable NewTable(TomlTable parent, TomlForm form, int entryStart, int start)
    {
        context.CheckDepth(parent.Depth + 1, start);
        return new TomlTable(form, entryStart, start, end: _position, parent.Depth + 1);
    }

    private Key ReadKey()
    {
        int start = _source.SkipSpaces(_position);
        _position = TomlText.SkipKey(_source, start);
        if (_position == start)
        {
            throw scalars.Fault(start);
        }

        if (_source[start] is '"' or '\'')
        {
            return new Key(scalars.Decode(_source.Slice(start, _position), start), start);
        }

        return new Key(context.Key(_source.Utf8[start.._position]), start);
    }

    private Node ReadValue(int entryStart, int depth) => Current switch
    {
        '[' => ReadArray(entryStart, depth),
        '{' => ReadInlineTable(entryStart, depth),
        _ => ReadScalar(entryStart),
    };

    private ScalarNode ReadScalar(int entryStart)
    {
        ScalarNode scalar = scalars.Read(entryStart, _position);
        _position = scalar.Span.End;
        return scalar;
    }

    private ListNode ReadArray(int entryStart, int depth)
    {
        int start = _position;
        int mark = context.Mark;
        OpenBracket(depth);
        while (Current != ']')
        {
            context.Push(key: null, ReadValue(entryStart: _position, depth + 1));
            SkipSeparator(closingBracket: ']');
        }

        _position++;
        return context.PopList(mark, context.Span(entryStart, start, _position));
    }

    private Node ReadInlineTable(int entryStart, int depth)
    {
        TomlTable table = new(TomlForm.Value, entryStart, start: _position, end: _position, depth);
        OpenBracket(depth);
        while (Current != '}')
        {
            ReadPair(table);
            SkipSeparator(closingBracket: '}');
        }

        _position++;
        table.End = _position;
        return table.Finish(context);
    }

    private void OpenBracket(int depth)
    {
        context.CheckDepth(depth, _position);
        _position++;
        SkipTrivia();
    }

    // Moves from the end of an item to the next one, or to the closing bracket.
    private void SkipSeparator(char closingBracket)
    {
        SkipTrivia();
        if (Current != closingBracket)
        {
            Expect(',');
            SkipTrivia();
        }
    }

    private void SkipTrivia() => _position = CommentStyle.Hash.SkipTrivia(_source, _position);

    private bool TryTake(char expected)
    {
        int next = _source.SkipSpaces(_position);
        if (_source[next] != expected)
        {
            return false;
        }

        _position = next + 1;
        return true;
    }

    private void Expect(char expected)
    {
        if (!TryTake(expected))
        {
            throw scalars.Fault(_position);
        }
    }

    private void ExpectLineEnd()
    {
        if (!CommentStyle.Hash.EndsLine(_source, _position))
        {
            throw context.Error(_source.SkipSpaces(_position), "expected the end of the line");
        }
    }

    private DataFormatException Redefined(Key key) => context.Error(
        key.Start,
        $"{JsonText.Quote(key.Name)} is already defined, and TOML allows no key to be defined twice");

    /// <summary>One part of a dotted key, and where it is written.</summary>
    private readonly record struct Key(string Name, int Start);
}
