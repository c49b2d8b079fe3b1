<?php
// Lists what parse_ini_file reads from each file. RealReaders.cs describes the answers.
declare(strict_types=1);

/** @param array<int|string, mixed> $entries */
function fieldsOf(array $entries, string $prefix): string
{
    $fields = '';
    foreach ($entries as $key => $value) {
        $fields .= is_array($value) ? fieldsOf($value, "$prefix$key.") : "$prefix$key\0$value\0";
    }

    return $fields;
}

foreach (array_slice($argv, 1) as $file) {
    $entries = @parse_ini_file($file, process_sections: true);
    echo $entries === false ? "\x15" . error_get_last()['message'] : fieldsOf($entries, ''), "\x1e";
}
