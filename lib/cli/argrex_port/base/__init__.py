"""What every stage needs: values in the port's terms, and a guard against the tool's effects."""
