"""Design checks, sizing and studies, in N and mm."""
