"""The polynomial matrix class. It stands above the pencils, because it can become one."""
