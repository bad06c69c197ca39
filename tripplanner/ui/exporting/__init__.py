"""Taking the day along: saving it in other formats, and sending it to a phone."""
