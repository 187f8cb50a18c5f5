"""What a student works out on paper at one step: its sheet, and how that is marked."""
