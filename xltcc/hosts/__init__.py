"""The programs that host the functions: Excel and LibreOffice."""
