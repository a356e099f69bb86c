"""Values as people type them. Forms, files, commands and the API all read through these definitions."""
